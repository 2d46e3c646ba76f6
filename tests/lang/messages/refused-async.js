const f = async () => 1;

// > error 1:11: “async” and “await” are not supported. To wait, schedule an event with an edge.
