"""Run by PythonTest, with the package installed by pip."""
import contextlib
import io
import multiprocessing
import signal
import threading
import unittest
from pathlib import Path

import numpy as np
import pandas as pd

import twiddle

RATE = 48000
TONE = (0.5 * np.sin(2 * np.pi * 440 * np.arange(RATE // 2) / RATE)).astype(np.float32)
SYNTH = {"key": "synth", "plugin": "Twiddle Synth"}


def gain(decibels):
    return {"key": "eq", "plugin": "ZamEQ2", "params": {"master-gain": decibels}}


def peak_in_a_child(decibels):
    return float(twiddle.render(gain(decibels), TONE).max())


class TwiddleTest(unittest.TestCase):
    def test_arrays_pass_unchanged_in_either_layout(self):
        stereo = np.stack([TONE, -TONE / 2])
        for given in stereo, stereo.T, stereo.astype(np.float64):
            np.testing.assert_array_equal(twiddle.render([], given), stereo)

    def test_a_result_is_the_next_input(self):
        twice = twiddle.render(gain(-6), twiddle.render(gain(np.float32(-6)), TONE))
        self.assertAlmostEqual(twice.max(), 0.5 * 10 ** (-12 / 20), delta=1e-3)

    def test_an_array_automates_a_parameter(self):
        link = {"plugin": "ZamEQ2", "automate": {"master-gain": np.linspace(-12, 0, 50)}}
        peaks = twiddle.render(link, TONE)[0].reshape(4, -1).max(axis=1)
        np.testing.assert_allclose(20 * np.log10(peaks / 0.5), [-9, -6, -3, 0], atol=0.4)

    def test_values_may_be_normalized_and_a_series_is_a_curve(self):
        import pandas

        ones = np.full(4800, 0.25)
        by_db, by_place, by_array, by_series = (
            twiddle.render({"plugin": "ZamEQ2", **link}, ones)
            for link in (
                {"params": {"master-gain": -12}},
                {"params": {"master-gain": {"normalized": 0}}},
                {"automate": {"master-gain": np.array([-12.0, 0])}},
                {"automate": {"master-gain": pandas.Series([-12.0, 0])}},
            )
        )
        self.assertLess(by_db[0, -1], 0.07)
        np.testing.assert_array_equal(by_db, by_place)
        np.testing.assert_array_equal(by_array, by_series)
        with self.assertRaisesRegex(twiddle.TwiddleError, "Only automate"):
            twiddle.render({"plugin": "Twiddle Synth", "note": 60, "bend": np.zeros(2)}, seconds=1)

    def test_npy_files_agree_with_numpy(self):
        stereo = np.stack([TONE, -TONE / 2])
        for saved in stereo, stereo.T, np.ascontiguousarray(stereo.T), stereo.astype(">f8"):
            np.save("in.npy", saved)
            twiddle.measure([], Path("in.npy"), out="out.npy")
            np.testing.assert_array_equal(np.load("out.npy"), stereo)
        np.save("whole.npy", np.array([16384, -32768], np.int16))
        np.testing.assert_array_equal(twiddle.render([], "whole.npy"), [[0.5, -1]])

    def test_an_instrument_plays_a_note(self):
        made = twiddle.measure({**SYNTH, "note": "a4"}, seconds=0.5, sample_rate=22050, mono=True, features=["pitch"])
        self.assertEqual((made["frames"], made["channels"], round(made["features"]["pitch"])), (11025, 1, 440))

    def test_a_sweep_is_a_data_frame_with_a_bar(self):
        np.save("tone.npy", TONE)
        points = pd.DataFrame({"eq.master-gain": [-12, "-6 dB"]})
        with contextlib.redirect_stderr(io.StringIO()) as bar:
            rows = twiddle.sweep(gain(0), "tone.npy", points=points, workers=1)
        self.assertIn("2/2", bar.getvalue())
        np.testing.assert_allclose(rows["eq.master-gain"], [-12, -6])
        np.testing.assert_allclose(rows["peak"], [0.1256, 0.2506], atol=1e-3)

    def test_parameters_and_editors(self):
        self.assertIn("ZamComp", [plugin["name"] for plugin in twiddle.plugins()])
        self.assertIn("threshold", [parameter["key"] for parameter in twiddle.params("ZamComp")])
        controls = twiddle.map_editor("Twiddle Synth", picture="synth.png")["controls"]
        self.assertIn("cutoff", [control["param"] for control in controls])
        self.assertEqual(Path("synth.png").read_bytes()[1:4], b"PNG")

    def test_errors_have_twiddles_message(self):
        with self.assertRaisesRegex(twiddle.TwiddleError, "Did you mean :tail"):
            twiddle.render(gain(0), TONE, tale=1)
        with self.assertRaisesRegex(twiddle.TwiddleError, "NaN at index 1"):
            twiddle.render(gain(0), np.array([0, np.nan]))
        for curve, problem in [
            (np.array([0, 1, np.nan]), "has nan at index 2"),
            ({"values": [0, np.inf]}, "has inf at index 1"),
            (np.ma.array([0, 1], mask=[0, 1]), "has nan at index 1"),
            (pd.Series([0, pd.NA]), "must hold only numbers"),
            (np.zeros((2, 5), "f4"), r".*shape \(2, 5\)"),
        ]:
            with self.assertRaisesRegex(twiddle.TwiddleError, '"master-gain" ' + problem):
                twiddle.render({"plugin": "ZamEQ2", "automate": {"master-gain": curve}}, TONE)
        with self.assertRaisesRegex(twiddle.TwiddleError, "out of range"):
            twiddle.render({"plugin": "ZamEQ2", "params": {"master-gain": {"normalized": 1.5}}}, TONE)
        with self.assertRaisesRegex(twiddle.TwiddleError, "must be floats"):
            twiddle.render(gain(0), np.zeros(9, np.int16))

    def test_ctrl_c_ends_the_call_and_keeps_the_process(self):
        twiddle.plugins()
        process = twiddle._process._running.child
        # The timer's own thread gets the signal, which is the harder case.
        threading.Timer(0.5, signal.raise_signal, [signal.SIGINT]).start()
        with self.assertRaises(KeyboardInterrupt):
            twiddle.measure({**SYNTH, "notes": "c3*8"}, seconds=600000)
        np.testing.assert_array_equal(twiddle.render([], TONE)[0], TONE)
        self.assertIsNone(process.poll())

    def test_a_killed_twiddle_is_an_error_and_starts_again(self):
        twiddle.plugins()
        threading.Timer(0.5, twiddle._process._running.child.kill).start()
        with self.assertRaisesRegex(twiddle.TwiddleError, "ended with status -9"):
            twiddle.measure({**SYNTH, "notes": "c3*8"}, seconds=600000)
        np.testing.assert_array_equal(twiddle.render([], TONE)[0], TONE)

    def test_a_forked_process_has_its_own(self):
        before = peak_in_a_child(-6)
        with multiprocessing.get_context("fork").Pool(1) as pool:
            self.assertEqual(pool.map(peak_in_a_child, [-6]), [before])
        self.assertEqual(peak_in_a_child(-6), before)


if __name__ == "__main__":
    unittest.main()
