function f() { try { f(); } catch (e) { console.log('caught'); } }
f();

// > error 1:22: Calls or values are nested too deeply (the recursion limit is 10000). Does a function call itself without end?
