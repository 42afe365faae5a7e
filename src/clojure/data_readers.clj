{twiddle/pattern twiddle.lang.literals/read-pattern
 twiddle/hint twiddle.lang.literals/read-hint
 twiddle/norm twiddle.lang.literals/read-norm}
