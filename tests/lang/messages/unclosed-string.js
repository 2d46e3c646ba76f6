let a = 1;
let é = 'abc;

// > error 2:9: This string is never closed. End it with the quotation mark that it starts with.
