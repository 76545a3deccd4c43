% Takes N and a count; prints that many lines of fib N and the seconds that it took.
:- initialization(main, main).

fib(0, F) :- !, F = 0.
fib(1, F) :- !, F = 1.
fib(N, F) :- A is N - 1, B is N - 2, fib(A, FA), fib(B, FB), F is FA + FB.

main([Number, Count]) :-
    atom_number(Number, N),
    atom_number(Count, Times),
    forall(between(1, Times, _),
           (get_time(Start), fib(N, F), get_time(End),
            Seconds is End - Start,
            format("~d ~6f~n", [F, Seconds]))).
