try { 'ab'.repeat(1e9); } catch (e) { console.log('caught'); }

// > error 1:12: A string has grown past the memory limit for one string, 67108864 characters. Does something add to it without end?
