'a'.replace(/['a]/g, '');

// > error 1:13: Regular expressions are not supported; use includes(), indexOf() or split(). If this “/” divides, a value is missing before it.
