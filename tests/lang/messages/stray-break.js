if (true) break;

// > error 1:11: “break” and “continue” belong in a loop. To end an event early, use “return”.
