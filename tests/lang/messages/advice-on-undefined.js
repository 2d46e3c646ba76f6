const line = [];
line.shift().since;

// > error 2:14: “line.shift()” is undefined, so it has no “since”. Was it never given a value, or taken from an empty list?
