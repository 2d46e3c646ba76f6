const attempt = f => { try { return f(); } catch (e) { return e.name; } };
console.log(attempt(() => { x; let x; }), attempt(() => { const g = () => y; g(); const y = 1; }), attempt(() => { z = 1; let z; }));
console.log(attempt(() => { const k = 1; k = 2; }), attempt(() => { switch (1) { case 0: let s; case 1: return s; } }), attempt(() => { for (const q of q); }));

// > ReferenceError ReferenceError ReferenceError
// > TypeError ReferenceError ReferenceError
