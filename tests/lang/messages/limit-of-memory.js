try { new Array(4e9); } catch (e) { console.log('caught'); }

// > error 1:7: The run needs more memory than its limit of 64 MiB. Does a list, or the number of scheduled events, grow without end? If it really needs so much, raise the memory limit in Preferences, or with --memory-limit.
