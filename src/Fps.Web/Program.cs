using System.Runtime.Versioning;

[assembly: SupportedOSPlatform("browser")]

// The runtime needs an entry point. The worker calls only the methods of Engine.
return 0;
