const s = 'a😀é';
console.log(s.length, s.charCodeAt(1), s.codePointAt(1), [...s], s.split('').length, s.indexOf('é'), s[9], s.charAt(9), s.at(-1), JSON.stringify(s.slice(0, 2)), String.fromCodePoint(0x1F600), String.fromCharCode(65, 65602));
console.log('straße'.toUpperCase(), 'ΟΔΟΣ İ'.toLowerCase(), 'e\u0301'.normalize().length);

// > 4 55357 128512 [ 'a', '😀', 'é' ] 4 3 undefined  é "a\ud83d" 😀 AB
// > STRASSE οδος i̇ 1
