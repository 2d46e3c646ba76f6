let a = 1 ≤ 2;

// > error 1:11: The character ≤ cannot be used in code. Type <= instead.
