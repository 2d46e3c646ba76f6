import x from 'y';

// > error 1:1: Modules (“import” and “export”) are not supported. Put shared code in the definitions.
