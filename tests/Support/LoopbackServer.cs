using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Estimation.Testing;

/// <summary>An HTTP reply, with the faults that a real connection can add to it.</summary>
public sealed record Reply(byte[] Body, int Status = 200, params string[] Headers)
{
    /// <summary>Send only this many bytes of the body.</summary>
    public int? CutAfter { get; init; }

    /// <summary>Keep the connection open and silent after the last byte sent.</summary>
    public bool Stalls { get; init; }

    public bool StatesLength { get; init; } = true;

    public static Reply Text(string body, int status = 200, params string[] headers) =>
        new(Encoding.UTF8.GetBytes(body), status, headers);
}

/// <summary>
/// A web server on a free loopback port. It writes to the socket itself, so that it can break the protocol on purpose.
/// </summary>
public sealed class LoopbackServer : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _stopping = new();
    private readonly ConcurrentQueue<string> _requests = new();
    private readonly Func<string, Reply> _answer;

    /// <summary>Answers by the request's path and query, unescaped.</summary>
    public LoopbackServer(Func<string, Reply> answer)
    {
        _answer = answer;
        _listener.Start();
        Address = $"http://{_listener.LocalEndpoint}";
        _ = Accept(_stopping.Token);
    }

    public string Address { get; }

    public IReadOnlyList<string> Requests => [.. _requests];

    /// <summary>Gives these replies in turn, and then the last one again and again.</summary>
    public static LoopbackServer Replaying(params Reply[] replies)
    {
        int served = 0;
        return new LoopbackServer(_ => replies[Math.Min(Interlocked.Increment(ref served), replies.Length) - 1]);
    }

    /// <summary>A loopback port that refuses connections, and that nothing else can take while the socket lives.</summary>
    public static Socket ClosedPort()
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return socket;
    }

    public void Dispose()
    {
        _stopping.Cancel();
        _listener.Dispose();
        _stopping.Dispose();
    }

    private async Task Accept(CancellationToken stopping)
    {
        while (!stopping.IsCancellationRequested)
        {
            _ = Serve(await _listener.AcceptTcpClientAsync(stopping).ConfigureAwait(false), stopping);
        }
    }

    private async Task Serve(TcpClient connection, CancellationToken stopping)
    {
        using TcpClient client = connection;
        NetworkStream stream = client.GetStream();
        using var reader = new StreamReader(stream);
        string target = Uri.UnescapeDataString((await reader.ReadLineAsync(stopping))!.Split(' ')[1]);
        while (await reader.ReadLineAsync(stopping) is { Length: > 0 })
        {
        }

        _requests.Enqueue(target);
        Reply reply = _answer(target);
        string[] length = reply.StatesLength ? [$"Content-Length: {reply.Body.Length}"] : [];
        string[] head = [$"HTTP/1.1 {reply.Status} Status", "Connection: close", .. length, .. reply.Headers, "", ""];
        await stream.WriteAsync(Encoding.ASCII.GetBytes(string.Join("\r\n", head)), stopping);
        await stream.WriteAsync(reply.Body.AsMemory(0, reply.CutAfter ?? reply.Body.Length), stopping);
        await Task.Delay(reply.Stalls ? Timeout.Infinite : 0, stopping);
    }
}
