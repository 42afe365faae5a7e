(ns twiddle.lang.editors
  "Editors: open them, find out which parameter each control moves, and play them by hint."
  (:require [twiddle.lang.bridge :refer [in out session]]
            [twiddle.lang.literals :as literals]
            [twiddle.lang.tables :refer [table]])
  (:import (twiddle.editormap MappedPicture)
           (twiddle.session EditorOperations)))

(set! *warn-on-reflection* true)

(defn- editors ^EditorOperations []
  (.editors (session)))

(defn- pictured
  "A result with the sheet it came from, which a notebook shows in its place."
  [^MappedPicture sheet part]
  (vary-meta (part (out (.map sheet))) assoc :twiddle/sheet sheet))

(defn editor
  "Opens a plugin's own window, or raises it, and describes it. Options: :scale, and :size as [width height].
  Needs X11 or XWayland.

  Example:
  (editor :synth {:scale 1.5})"
  ([key] (editor key nil))
  ([key options] (out (.open (editors) (in key) (in options)))))

(defn close-editor
  "Closes a plugin's window.

  Example:
  (close-editor :synth)"
  [key]
  (.close (editors) (in key)))

(defn screenshot
  "Writes a picture of a plugin's editor, as it is set now, to a PNG file. Needs no desktop.

  Example:
  (screenshot :synth \"synth.png\")"
  [key file]
  (out (.screenshot (editors) (in key) (in file))))

(defn grid-scan
  "Asks the editor's parameter finder about each point of a grid, and gives a point and a box for each ID. Empty for
  an editor with no finder. Option: :grid, 8 pixels unless given.

  Example:
  (grid-scan :synth)"
  ([key] (grid-scan key nil))
  ([key options] (table [:id :x :y :box] (out (.gridScan (editors) (in key) (in options))))))

(defn wiggle
  "Nudges an ID from grid-scan, in a copy of the plugin, and tells which parameter follows (:param) and all that
  moved (:moved).

  Example:
  (wiggle :synth 400)"
  [key finder-id]
  (out (.wiggle (editors) (in key) (in finder-id))))

(defn probe
  "Tries the mouse at a point of the editor, in a copy of the plugin, and tells which parameter it moves (:param) and
  with which :gesture.

  Example:
  (probe :synth 60 80)"
  [key x y]
  (out (.probe (editors) (in key) (in x) (in y))))

(defn map-editor
  "Finds the controls on each page of a plugin's editor and the parameter that each moves. It works on a copy, needs
  no desktop, and is cached; {:refresh? true} maps again. After :seconds, 120 unless given, it returns what it has
  with :incomplete, and the next call goes on from there.

  Example:
  (map (juxt :hint :param) (:controls (map-editor :synth)))"
  ([key] (map-editor key nil))
  ([key options] (pictured (.map (editors) (in key) (in options)) identity)))

(defn hints
  "Lists the hints of a plugin's controls, and draws them on the editor's picture if a PNG file is named (options:
  :scale, and :page for one page alone). On an open editor they show until Escape, and typing one takes the pointer
  to its control, on whichever page. For a plugin with no editor they label the parameter list.

  Example:
  (hints :synth \"hints.png\")"
  ([key] (hints key nil nil))
  ([key file] (hints key file nil))
  ([key file options]
   (pictured (.hints (editors) (in key) (in file) (in options))
             #(table [:hint :param :title :kind] (:controls %)))))

(defn hint
  "Names a parameter by the label that hints gives its control, wherever a keyword or title would do.

  Example:
  (param :synth (hint \"a\"))"
  [label]
  (literals/read-hint label))

(defn goto
  "Moves the pointer to a control, named by its hint or its parameter, and opens the editor or turns its page if
  need be.

  Example:
  (goto :synth (hint \"a\"))"
  [key control]
  (out (.goTo (editors) (in key) (in control))))
