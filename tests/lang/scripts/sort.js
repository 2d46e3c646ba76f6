const people = 'b1 a1 b2 a2 c1 a3 b3 a4 c2 b4 a5 c3'.split(' ');
console.log(people.sort((x, y) => x.charCodeAt(0) - y.charCodeAt(0)).join(''), [10, 9, 1, 'a', 'B'].sort(), ['b', 'Ä', 'a', 'B', 'ä', '1'].sort((x, y) => x.localeCompare(y)));

// > a1a2a3a4a5b1b2b3b4c1c2c3 [ 1, 10, 9, 'B', 'a' ] [ '1', 'a', 'ä', 'Ä', 'b', 'B' ]
