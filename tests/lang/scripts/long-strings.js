let text = 'x'.repeat(70); text += 'a';
const left = text + 'L', right = text + 'R', keys = { [left]: 1 };
for (let i = 0; i < 500; i++) text += i;
console.log(left.slice(-3), right.slice(-3), text.length, text.slice(69, 75), keys['x'.repeat(70) + 'aL']);

// > xaL xaR 1461 xa0123 1
