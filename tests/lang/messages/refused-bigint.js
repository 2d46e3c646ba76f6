let big = 10n;

// > error 1:11: BigInt is not supported. Leave out the “n”.
