(ns ^:no-doc twiddle.lang.tables
  "Internal. Vectors of maps that print as tables."
  (:require [clojure.string :as str]))

(set! *warn-on-reflection* true)

(defn table
  "The rows, still a vector of maps, marked so that a REPL or notebook shows these columns."
  [columns rows]
  (vary-meta rows assoc :twiddle/columns columns))

(defn- cell [value]
  (-> (if (float? value)
        (-> (bigdec value) (.round (java.math.MathContext. 6)) .stripTrailingZeros .toPlainString)
        (str value))
      (str/replace #"\p{Cc}" " ")))

(defn text
  "A table as aligned lines, or nil for any other value."
  [value]
  (when-let [columns (and (vector? value) (seq value) (every? map? value) (:twiddle/columns (meta value)))]
    (let [finite #(if (and (float? %) (not (Double/isFinite (double %)))) (str %) %)
          lines (cons (map name columns) (for [row value] (map #(cell (finite (row %))) columns)))
          widths (apply map (fn [& cells] (apply max (map count cells))) lines)
          pad (fn [width ^String cell] (str cell (.repeat " " (int (- width (count cell))))))]
      (str/join "\n" (for [line lines] (str/trimr (str/join "  " (map pad widths line))))))))
