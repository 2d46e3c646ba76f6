const line = [];
line.pusj(1);

// > error 2:6: “line.pusj” is not a function: it is undefined. Check its spelling.
