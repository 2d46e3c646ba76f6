function f(x) { await x; }

// > error 1:17: “async” and “await” are not supported. To wait, schedule an event with an edge.
