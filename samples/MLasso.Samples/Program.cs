using MLasso.Samples;

string name = args.FirstOrDefault() ?? "paper";
if (!Catalogue.Samples.TryGetValue(name, out Action? run))
{
    Console.Error.WriteLine($"There is no sample '{name}'. Choose from: {string.Join(", ", Catalogue.Samples.Keys)}.");
    return 1;
}

run();
return 0;
