const o = { toString() { return [this].map(String).join(); } };
try { String(o); } catch (e) { console.log('caught'); }

// > error 1:40: Calls or values are nested too deeply (the recursion limit is 1000). Does a function call itself without end?
