try { 'a'.match('a'); } catch (e) { console.log('caught'); }

// > error 1:11: match() is not supported: model code has no regular expressions, no locales, and no code made from strings.
