var a\u0062 = 1;

// > error 1:6: A \u escape in a name is not supported. Type the letter itself.
