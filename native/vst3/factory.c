#include "factory.h"

static Result query(void *self, const Uid iid, void **object) {
    bool known = same_uid(iid, IID_UNKNOWN) || same_uid(iid, IID_FACTORY) || same_uid(iid, IID_FACTORY_2);
    *object = known ? self : NULL;
    return known ? OK : NO_INTERFACE;
}

/* The factory is static, so there is nothing to count. */
static uint32_t keep(void *self UNUSED) { return 1; }

static Result get_factory_info(void *self UNUSED, FactoryInfo *info) {
    *info = (FactoryInfo){.vendor = VENDOR, .flags = FACTORY_UNICODE};
    return OK;
}

static int32_t count_classes(void *self UNUSED) { return CLASS_COUNT; }

static Result get_class_info(void *self UNUSED, int32_t index, ClassInfo *info) {
    if (index < 0 || index >= CLASS_COUNT) return INVALID_ARGUMENT;
    *info = CLASSES[index].basic;
    return OK;
}

static Result get_class_info_2(void *self UNUSED, int32_t index, ClassInfo2 *info) {
    if (index < 0 || index >= CLASS_COUNT) return INVALID_ARGUMENT;
    *info = CLASSES[index];
    return OK;
}

static Result create_instance(void *self UNUSED, const Uid cid, const Uid iid, void **object) {
    *object = NULL;
    for (int32_t i = 0; i < CLASS_COUNT; i++) {
        if (same_uid(cid, CLASSES[i].basic.cid)) return class_create(i, iid, object);
    }
    return NO_INTERFACE;
}

EXPORT void *GetPluginFactory(void) {
    static const FactoryVtable vtable = {{query, keep, keep}, get_factory_info, count_classes,
                                         get_class_info,      create_instance,  get_class_info_2};
    static const FactoryVtable *factory = &vtable;
    return &factory;
}

EXPORT bool ModuleEntry(void *handle UNUSED) { return true; }

EXPORT bool ModuleExit(void) { return true; }
