/* The part of the VST3 binary interface that our plugins use, for Linux. An object is a pointer to its vtable. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define EXPORT __attribute__((visibility("default")))
#define UNUSED __attribute__((unused))

typedef int32_t Result;
enum { NO_INTERFACE = -1, OK = 0, NOT_TRUE = 1, INVALID_ARGUMENT = 2, NOT_IMPLEMENTED = 3, OUT_OF_MEMORY = 6 };

/* An ID is four words, each with its high byte first. */
typedef uint8_t Uid[16];
#define UID_WORD(w) (uint8_t)((w) >> 24), (uint8_t)((w) >> 16), (uint8_t)((w) >> 8), (uint8_t)(w)
#define UID(a, b, c, d)                                                                                                \
    { UID_WORD(a), UID_WORD(b), UID_WORD(c), UID_WORD(d) }

static const Uid IID_EXPRESSIONS = UID(0xB7F8F859, 0x41234872, 0x91169581, 0x4F3721A3);
static const Uid IID_UNKNOWN = UID(0x00000000, 0x00000000, 0xC0000000, 0x00000046);
static const Uid IID_PLUGIN_BASE = UID(0x22888DDB, 0x156E45AE, 0x8358B348, 0x08190625);
static const Uid IID_FACTORY = UID(0x7A4D811C, 0x52114A1F, 0xAED9D2EE, 0x0B43BF9F);
static const Uid IID_FACTORY_2 = UID(0x0007B650, 0xF24B4C0B, 0xA464EDB9, 0xF00B2ABB);
static const Uid IID_COMPONENT = UID(0xE831FF31, 0xF2D54301, 0x928EBBEE, 0x25697802);
static const Uid IID_AUDIO_PROCESSOR = UID(0x42043F99, 0xB7DA453C, 0xA569E79D, 0x9AAEC33D);
static const Uid IID_CONTEXT_REQUIREMENTS = UID(0x2A654303, 0xEF764E3D, 0x95B5FE83, 0x730EF6D0);
static const Uid IID_EDIT_CONTROLLER = UID(0xDCD7BBE3, 0x7742448D, 0xA874AACC, 0x979C759E);
static const Uid IID_MIDI_MAPPING = UID(0xDF0FF9F7, 0x49B74669, 0xB63AB732, 0x7ADBF5E5);
static const Uid IID_HOST_APPLICATION = UID(0x58E595CC, 0xDB2D4969, 0x8B6AAF8C, 0x36A664E5);
static const Uid IID_COMPONENT_HANDLER_2 = UID(0xF040B4B3, 0xA36045EC, 0xABCDC045, 0xB4D5A2CC);
static const Uid IID_INFO_LISTENER = UID(0x0F194781, 0x8D984ADA, 0xBBA0C1EF, 0xC011D8D0);

static inline bool same_uid(const Uid a, const Uid b) { return memcmp(a, b, sizeof(Uid)) == 0; }

enum { TEXT_LENGTH = 128 };
typedef uint16_t Text[TEXT_LENGTH];

static inline void text_from_ascii(Text text, const char *ascii) {
    int i = 0;
    for (; i < TEXT_LENGTH - 1 && ascii[i]; i++) text[i] = (uint8_t)ascii[i];
    text[i] = 0;
}

static inline void ascii_from_text(char ascii[TEXT_LENGTH], const uint16_t *text) {
    int i = 0;
    for (; i < TEXT_LENGTH - 1 && text[i]; i++) ascii[i] = text[i] < 128 ? (char)text[i] : '?';
    ascii[i] = 0;
}

/* The first three slots of every vtable. */
typedef struct {
    Result (*query_interface)(void *self, const Uid iid, void **object);
    uint32_t (*add_ref)(void *self);
    uint32_t (*release)(void *self);
} UnknownVtable;

/* What the host provides. */

typedef const struct {
    UnknownVtable unknown;
    Result (*read)(void *self, void *buffer, int32_t size, int32_t *done);
    Result (*write)(void *self, void *buffer, int32_t size, int32_t *done);
} * Stream;

typedef const struct {
    UnknownVtable unknown;
    Result (*begin_edit)(void *self, uint32_t id);
    Result (*perform_edit)(void *self, uint32_t id, double normalized);
    Result (*end_edit)(void *self, uint32_t id);
    Result (*restart_component)(void *self, int32_t flags);
} * ComponentHandler;

enum { RESTART_VALUES = 1 << 2, RESTART_LATENCY = 1 << 3, RESTART_TITLES = 1 << 4 };

typedef const struct {
    UnknownVtable unknown;
    Result (*set_dirty)(void *self, uint8_t dirty);
} * ComponentHandler2;

typedef const struct {
    UnknownVtable unknown;
    Result (*get_name)(void *self, Text name);
} * HostApplication;

typedef const struct {
    UnknownVtable unknown;
    void *numbers_and_set_string[5];
    Result (*get_string)(void *self, const char *key, uint16_t *text, uint32_t bytes);
} * AttributeList;

typedef const struct {
    UnknownVtable unknown;
    uint32_t (*get_parameter_id)(void *self);
    int32_t (*get_point_count)(void *self);
    Result (*get_point)(void *self, int32_t index, int32_t *offset, double *normalized);
} * ParamQueue;

typedef const struct {
    UnknownVtable unknown;
    int32_t (*get_parameter_count)(void *self);
    ParamQueue *(*get_parameter_data)(void *self, int32_t index);
} * ParamChanges;

enum {
    EVENT_NOTE_ON = 0,
    EVENT_NOTE_OFF = 1,
    EVENT_DATA = 2,
    EVENT_POLY_PRESSURE = 3,
    EVENT_EXPRESSION = 4,
    EVENT_MIDI_CC_OUT = 65535
};
enum { EVENT_IS_LIVE = 1, DATA_SYSEX = 0 };

typedef struct {
    int32_t bus, offset;
    double position;
    uint16_t flags, type;
    union {
        struct {
            int16_t channel, pitch;
            float tuning, velocity;
            int32_t length, id;
        } on;
        struct {
            int16_t channel, pitch;
            float velocity;
            int32_t id;
            float tuning;
        } off;
        struct {
            int16_t channel, pitch;
            float pressure;
            int32_t id;
        } poly;
        struct {
            uint32_t type;
            int32_t id;
            double value;
        } expression;
        struct {
            uint32_t size, type;
            const uint8_t *bytes;
        } data;
        struct {
            uint8_t number;
            int8_t channel, value, value_2;
        } cc;
        uint64_t largest[3];
    };
} Event;

typedef const struct {
    UnknownVtable unknown;
    int32_t (*get_event_count)(void *self);
    Result (*get_event)(void *self, int32_t index, Event *event);
    Result (*add_event)(void *self, Event *event);
} * EventList;

enum { SAMPLE_32 = 0, MODE_OFFLINE = 2 };

enum {
    CONTEXT_PLAYING = 1 << 1,
    CONTEXT_LOOPING = 1 << 2,
    CONTEXT_RECORDING = 1 << 3,
    CONTEXT_HAS_POSITION = 1 << 9,
    CONTEXT_HAS_TEMPO = 1 << 10,
    CONTEXT_HAS_BAR_START = 1 << 11,
    CONTEXT_HAS_LOOP = 1 << 12,
    CONTEXT_HAS_METER = 1 << 13,
    CONTEXT_HAS_CONTINUOUS_FRAME = 1 << 17,
};

/* As far as the time signature. */
typedef struct {
    uint32_t state;
    double sample_rate;
    int64_t frame, system_time, continuous_frame;
    double position, bar_start, loop_start, loop_end, tempo;
    int32_t numerator, denominator;
} ProcessContext;

typedef struct {
    int32_t mode, sample_size, max_frames;
    double sample_rate;
} ProcessSetup;

typedef struct {
    int32_t channel_count;
    uint64_t silence_flags;
    float **channels;
} BusBuffers;

typedef struct {
    int32_t mode, sample_size, frames, input_count, output_count;
    BusBuffers *inputs, *outputs;
    ParamChanges *input_changes, *output_changes;
    EventList *input_events, *output_events;
    ProcessContext *context;
} ProcessData;

/* What the plugin provides. */

enum { FACTORY_UNICODE = 1 << 4, MANY_INSTANCES = 0x7FFFFFFF };

typedef struct {
    char vendor[64], url[256], email[128];
    int32_t flags;
} FactoryInfo;

typedef struct {
    Uid cid;
    int32_t cardinality;
    char category[32], name[64];
} ClassInfo;

typedef struct {
    ClassInfo basic;
    uint32_t flags;
    char subcategories[128], vendor[64], version[64], sdk_version[64];
} ClassInfo2;

typedef struct {
    UnknownVtable unknown;
    Result (*get_factory_info)(void *self, FactoryInfo *info);
    int32_t (*count_classes)(void *self);
    Result (*get_class_info)(void *self, int32_t index, ClassInfo *info);
    Result (*create_instance)(void *self, const Uid cid, const Uid iid, void **object);
    Result (*get_class_info_2)(void *self, int32_t index, ClassInfo2 *info);
} FactoryVtable;

enum { MEDIA_AUDIO = 0, MEDIA_EVENT = 1 };
enum { DIRECTION_INPUT = 0, DIRECTION_OUTPUT = 1 };
enum { BUS_MAIN = 0, BUS_AUX = 1, BUS_DEFAULT_ACTIVE = 1, SPEAKERS_STEREO = 3 };

typedef struct {
    int32_t media, direction, channel_count;
    Text name;
    int32_t type;
    uint32_t flags;
} BusInfo;

typedef struct {
    UnknownVtable unknown;
    Result (*initialize)(void *self, void *context);
    Result (*terminate)(void *self);
    Result (*get_controller_class_id)(void *self, Uid cid);
    Result (*set_io_mode)(void *self, int32_t mode);
    int32_t (*get_bus_count)(void *self, int32_t media, int32_t direction);
    Result (*get_bus_info)(void *self, int32_t media, int32_t direction, int32_t index, BusInfo *info);
    Result (*get_routing_info)(void *self, void *input, void *output);
    Result (*activate_bus)(void *self, int32_t media, int32_t direction, int32_t index, uint8_t on);
    Result (*set_active)(void *self, uint8_t on);
    Result (*set_state)(void *self, Stream *stream);
    Result (*get_state)(void *self, Stream *stream);
} ComponentVtable;

typedef struct {
    UnknownVtable unknown;
    Result (*set_bus_arrangements)(void *self, uint64_t *inputs, int32_t input_count, uint64_t *outputs,
                                   int32_t output_count);
    Result (*get_bus_arrangement)(void *self, int32_t direction, int32_t index, uint64_t *speakers);
    Result (*can_process_sample_size)(void *self, int32_t sample_size);
    uint32_t (*get_latency_samples)(void *self);
    Result (*setup_processing)(void *self, ProcessSetup *setup);
    Result (*set_processing)(void *self, uint8_t on);
    Result (*process)(void *self, ProcessData *data);
    uint32_t (*get_tail_samples)(void *self);
} ProcessorVtable;

typedef struct {
    UnknownVtable unknown;
    uint32_t (*get_process_context_requirements)(void *self);
} RequirementsVtable;

enum { PARAM_CAN_AUTOMATE = 1, PARAM_IS_LIST = 1 << 3, PARAM_IS_HIDDEN = 1 << 4, PARAM_IS_BYPASS = 1 << 16 };

typedef struct {
    uint32_t id;
    Text title, short_title, units;
    int32_t step_count;
    double default_normalized;
    int32_t unit_id, flags;
} ParameterInfo;

typedef struct {
    UnknownVtable unknown;
    Result (*initialize)(void *self, void *context);
    Result (*terminate)(void *self);
    Result (*set_component_state)(void *self, Stream *stream);
    Result (*set_state)(void *self, Stream *stream);
    Result (*get_state)(void *self, Stream *stream);
    int32_t (*get_parameter_count)(void *self);
    Result (*get_parameter_info)(void *self, int32_t index, ParameterInfo *info);
    Result (*get_param_string_by_value)(void *self, uint32_t id, double normalized, Text text);
    Result (*get_param_value_by_string)(void *self, uint32_t id, const uint16_t *text, double *normalized);
    double (*normalized_param_to_plain)(void *self, uint32_t id, double normalized);
    double (*plain_param_to_normalized)(void *self, uint32_t id, double plain);
    double (*get_param_normalized)(void *self, uint32_t id);
    Result (*set_param_normalized)(void *self, uint32_t id, double normalized);
    Result (*set_component_handler)(void *self, ComponentHandler *handler);
    void *(*create_view)(void *self, const char *name);
} ControllerVtable;

enum {
    CC_MOD_WHEEL = 1,
    CC_SUSTAIN = 64,
    CC_ALL_NOTES_OFF = 123,
    CC_PITCH_BEND = 129,
    CC_PROGRAM = 130,
    CC_POLY_PRESSURE = 131
};

typedef struct {
    UnknownVtable unknown;
    Result (*get_midi_controller_assignment)(void *self, int32_t bus, int16_t channel, int16_t number, uint32_t *id);
} MidiMappingVtable;

enum { EXPRESSION_PAN = 1, EXPRESSION_IS_BIPOLAR = 1, EXPRESSION_IS_ABSOLUTE = 4 };

typedef struct {
    uint32_t type;
    Text title, short_title, units;
    int32_t unit;
    struct {
        double default_value, minimum, maximum;
        int32_t steps;
    } values;
    uint32_t parameter;
    int32_t flags;
} ExpressionInfo;

typedef struct {
    UnknownVtable unknown;
    int32_t (*get_count)(void *self, int32_t bus, int16_t channel);
    Result (*get_info)(void *self, int32_t bus, int16_t channel, int32_t index, ExpressionInfo *info);
    Result (*get_string_by_value)(void *self, int32_t bus, int16_t channel, uint32_t type, double value, Text text);
    Result (*get_value_by_string)(void *self, int32_t bus, int16_t channel, uint32_t type, const Text text,
                                  double *value);
} ExpressionsVtable;

typedef struct {
    UnknownVtable unknown;
    Result (*set_channel_context_infos)(void *self, AttributeList *list);
} InfoListenerVtable;
