using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.Intrinsics.X86;

namespace MLasso.Benchmarks.Peers;

internal static class ExternalProgram
{
    /// <summary>Whether MLasso runs on AVX2 alone, as under DOTNET_EnableAVX512=0. The peers are then held to it too.</summary>
    public static bool IsHeldToAvx2 => Avx2.IsSupported && !Avx512F.IsSupported;

    public static string PeerFile(string name) => Path.Combine(AppContext.BaseDirectory, "Peers", name);

    /// <summary>Runs a program on one thread and returns its output. A failure is reported with the packages to install.</summary>
    public static string Run(string program, string[] arguments, string packages)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardError = true,
            RedirectStandardOutput = true,
        };
        start.Environment["OPENBLAS_NUM_THREADS"] = start.Environment["OMP_NUM_THREADS"] = "1";
        if (Avx2.IsSupported)
        {
            // Left to choose, OpenBLAS runs its slowest kernels on a processor that is newer than itself.
            start.Environment["OPENBLAS_CORETYPE"] = IsHeldToAvx2 ? "Haswell" : "SkylakeX";
        }

        string error;
        try
        {
            using Process process = Process.Start(start)!;
            Task<string> output = process.StandardOutput.ReadToEndAsync();
            error = process.StandardError.ReadToEnd();
            process.WaitForExit();
            if (process.ExitCode == 0)
            {
                return output.Result;
            }
        }
        catch (Win32Exception failure)
        {
            error = failure.Message;
        }

        throw new PeerMissingException($"{program} failed. On Debian: apt-get install {packages}\n{error.Trim()}");
    }
}
