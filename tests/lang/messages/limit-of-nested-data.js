try { JSON.parse('['.repeat(2000)); } catch (e) { console.log('caught'); }

// > error 1:12: Calls or values are nested too deeply (the recursion limit is 1000). Does a function call itself without end?
