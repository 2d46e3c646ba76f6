let queue = 0;
Queue++; sqrt(2); queue = True;
Math.squareRoot(2); Math.flor(1); total = 1;

// > error 2:1: There is nothing called “Queue”. Did you mean “queue”?
// > error 2:10: There is nothing called “sqrt”. Did you mean “Math.sqrt”?
// > error 2:27: There is nothing called “True”. Did you mean “true”?
// > error 3:35: There is nothing called “total”. Add it to the globals, or declare it here with “let”.
// > error 3:6: “Math” has no “squareRoot”.
// > error 3:26: “Math” has no “flor”. Did you mean “floor”?
