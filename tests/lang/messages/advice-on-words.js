if (1 > 0 and 2 > 1) {}

// > error 1:11: Expected “)”, but found “and”. For “and”, write &&.
