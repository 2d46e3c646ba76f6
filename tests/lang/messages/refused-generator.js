function* f() {}

// > error 1:9: Generators (“function*” and “yield”) are not supported. Return an array instead.
