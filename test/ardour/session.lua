-- What ArdourTest does in Ardour. It calls these functions from the prompt of ardour-lua.

function start_engine()
  AudioEngine:set_backend("None (Dummy)", "", "")
  AudioEngine:set_sample_rate(48000)
  AudioEngine:set_buffer_size(512)
  AudioEngine:start()
end

-- A MIDI track at unity gain, with a plugin after the last that it has.
function add_plugin(track_name, plugin_name)
  local track = Session:route_by_name(track_name)
  if track:isnil() then
    track = Session:new_midi_track(ARDOUR.ChanCount(ARDOUR.DataType("midi"), 1),
      ARDOUR.ChanCount(ARDOUR.DataType("audio"), 2), false, ARDOUR.PluginInfo(), nil, nil, 1, track_name,
      ARDOUR.PresentationInfo.max_order, ARDOUR.TrackMode.Normal, false):front()
  end
  local plugin = ARDOUR.LuaAPI.new_plugin(Session, plugin_name, ARDOUR.PluginType.VST3, "")
  assert(not plugin:isnil(), "Ardour has no plugin " .. plugin_name)
  assert(track:add_processor_by_index(plugin, -1, nil, true) == 0, "Ardour refused " .. plugin_name)
end

function parameter(track_name, plugin_index, index)
  return (ARDOUR.LuaAPI.get_processor_param(Session:route_by_name(track_name):nth_plugin(plugin_index), index))
end

function set_parameter(track_name, plugin_index, index, value)
  assert(ARDOUR.LuaAPI.set_processor_param(Session:route_by_name(track_name):nth_plugin(plugin_index), index, value))
end

function set_tempo(bpm, quarter)
  local map = Temporal.TempoMap.write_copy()
  map:set_tempo(Temporal.Tempo(bpm, bpm, 4), Temporal.timepos_t.from_ticks(1920 * quarter))
  Temporal.TempoMap.update(map)
end

function export(folder, name, frames)
  local job = Session:simple_export()
  job:set_name(name)
  job:set_folder(folder)
  job:set_range(0, frames)
  assert(job:set_preset("7c1d6a52-30e4-4f0b-9a57-2b8f1e6d4c93"), "the preset is missing")
  assert(job:check_outputs() and job:run_export(), "the export failed")
end
