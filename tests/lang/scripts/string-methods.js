const s = ' a-b-c ';
console.log([s.trim(), s.trimStart(), s.slice(-4, -1), s.substring(4, 1), s.substr(-4, 3), s.padStart(10, 'xy'), '5'.padEnd(3), 'ab'.repeat(2), s.concat(1, null)]);
console.log(s.split('-', 2), ''.split(','), 'ab'.split(), s.lastIndexOf('-'), s.indexOf('', 99), s.includes('b', 4), s.startsWith('a', 1), s.endsWith('b', 4));
console.log([s.replace('-', '[$&$$$`]'), s.replaceAll('-', (m, i) => i), 'ab'.replaceAll('', '.'), String.raw`a\n${1}`, ((parts, x) => parts.join(x))`1${'+'}2`]);

// > [ 'a-b-c', 'a-b-c ', 'b-c', 'a-b', 'b-c', 'xyx a-b-c ', '5  ', 'abab', ' a-b-c 1null' ]
// > [ ' a', 'b' ] [ '' ] [ 'ab' ] 4 7 false true true
// > [ ' a[-$ a]b-c ', ' a2b4c ', '.a.b.', 'a\\n1', '1+2' ]
