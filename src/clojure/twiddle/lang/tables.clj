(ns ^:no-doc twiddle.lang.tables
  "Internal. Vectors of maps that print as tables."
  (:require [clojure.string :as str]))

(set! *warn-on-reflection* true)

(defn table
  "The rows, still a vector of maps, marked so that a REPL or notebook shows these columns."
  [columns rows]
  (vary-meta rows assoc :twiddle/columns columns))

(def shown-rows
  "A longer table ends in a line that counts the rest."
  1000)

(defn- cell [value]
  (-> (if (and (float? value) (Double/isFinite (double value)))
        (-> (bigdec value) (.round (java.math.MathContext. 6)) .stripTrailingZeros .toPlainString)
        (str value))
      (str/replace #"\p{Cc}" " ")))

(defn cells
  "The header and first rows of a table as text, and the number of rows left out; nil for any other value."
  [value]
  (when-let [columns (and (vector? value) (seq value) (:twiddle/columns (meta value)))]
    (let [rows (take shown-rows value)]
      (when (every? map? rows)
        {:header (map name columns)
         :rows (for [row rows] (map #(cell (row %)) columns))
         :more (- (count value) (count rows))}))))

(defn text
  "A table as aligned lines, or nil for any other value."
  [value]
  (when-let [{:keys [header rows more]} (cells value)]
    (let [lines (cons header rows)
          widths (apply map (fn [& cells] (apply max (map count cells))) lines)
          pad (fn [width cell] (str cell (.repeat " " (int (- width (count cell))))))]
      (str/join "\n" (cond-> (mapv #(str/trimr (str/join "  " (map pad widths %))) lines)
                       (pos? more) (conj (str "... and " more " more rows")))))))
