const pick = x => { let s = ''; switch (x) { case 1: s += 'one'; case '1': s += 'text'; break; default: s += 'other'; case 3: s += 'three'; } return s; };
console.log([1, '1', 2, 3, NaN].map(pick));

// > [ 'onetext', 'text', 'otherthree', 'three', 'otherthree' ]
