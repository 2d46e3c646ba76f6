try { throw new RangeError('too far'); }
finally { console.log('first'); }

// > first
// > error 1:7: The model threw RangeError: too far
