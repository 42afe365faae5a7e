{twiddle/pattern twiddle.lang.literals/read-pattern
 twiddle/norm twiddle.lang.literals/read-norm}
