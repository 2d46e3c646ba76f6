const out = [];
outer: for (let i = 0; i < 3; i++) { let j = 0; do { if (j == 1) continue outer; if (i == 2) break outer; out.push(`${i}${j}`); } while (++j < 5); }
block: { out.push('in'); break block; }
let n = 3; while (n--) if (n == 1) continue; else out.push(n);
console.log(out);

// > [ '00', '10', 'in', 2, 0 ]
