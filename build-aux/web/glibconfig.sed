# Turns this machine's glibconfig.h into that of a system whose long and pointers have 32 bits.
s/signed long (gu?int64);/signed long long \1;/
s/\(val##(U?L)\)/(val##\1L)/
s/(G_GU?INT64_(MODIFIER|FORMAT) "l)([iu]?")/\1l\3/
s/(GLIB_SIZEOF_[A-Z_]+ +)8/\14/
/^#define G(U?LONG|S?SIZE)_TO_[BL]E/s/INT64/INT32/
/G_VA_COPY_AS_ARRAY/d
