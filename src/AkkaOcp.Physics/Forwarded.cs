using System.Runtime.CompilerServices;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Theory;

// Programs that were compiled against an earlier release look for these types here.
[assembly: TypeForwardedTo(typeof(MatterState))]
[assembly: TypeForwardedTo(typeof(Eos))]
[assembly: TypeForwardedTo(typeof(MeltingPoint))]
[assembly: TypeForwardedTo(typeof(Thermodynamics))]
