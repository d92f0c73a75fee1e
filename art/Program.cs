using Showcase.Art;

if (args is not [var root] || !Directory.Exists(Path.Combine(root, "content-src")))
{
    Console.Error.WriteLine("Give the repository's folder: dotnet run --project art -- .");
    return 2;
}

SharedArt.Write(Folder("Shared"));
HelloSphereArt.Write(Folder("HelloSphere"));
CollidingPawnArt.Write(Folder("CollidingPawn"));
CoinCollectorArt.Write(Folder("CoinCollector"));
InvadersArt.Write(Folder("Invaders"));
BlackHoleArt.Write(Folder("BlackHole"));
ShooterArt.Write(Folder("Shooter"));
UndercroftArt.Write(Directory.CreateDirectory(Path.Combine(root, "samples/Undercroft/content-src/Art")).FullName);
return 0;

string Folder(string name) => Directory.CreateDirectory(Path.Combine(root, "content-src", name)).FullName;
