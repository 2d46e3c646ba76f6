with (Math) abs(1);

// > error 1:1: “with” is not supported. Write the object's name before each property.
