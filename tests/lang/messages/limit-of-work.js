for (;;) try { while (true); } catch (e) {} finally { continue; }

// > error 1:16: This code has not finished after 50000000 steps, the work limit of one event. Is there a loop whose condition never becomes false? If it really needs so long, raise the limit (“workLimit”) in the run settings.
