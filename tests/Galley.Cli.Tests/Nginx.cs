using System.Net;
using System.Net.Sockets;

namespace Galley.Cli.Tests;

/// <summary>A real nginx on loopback, serving a scratch folder by WebDAV as a team's cache would be.</summary>
internal sealed class Nginx : ScratchFolder
{
    public const string Token = "only-for-this-test";

    private readonly ProgramRun _server;
    private readonly int _port = FreePort();

    public Nginx()
    {
        var program = File.Exists("/usr/sbin/nginx") ? "/usr/sbin/nginx" : Needs.Program("nginx");
        WriteFile("nginx.conf", $$"""
            daemon off;
            master_process off;
            pid nginx.pid;
            events {}
            http {
              access_log off;
              client_body_temp_path temp; proxy_temp_path temp; fastcgi_temp_path temp; uwsgi_temp_path temp; scgi_temp_path temp;
              server {
                listen 127.0.0.1:{{_port}};
                root store;
                client_max_body_size 0;
                dav_methods PUT;
                create_full_put_path on;
                location /private/ { if ($http_authorization != "Bearer {{Token}}") { return 401; } }
                location /broken/ { return 500; }
              }
            }
            """);
        Directory.CreateDirectory(PathOf("store"));
        _server = new(Root, [program, "-p", Root, "-c", "nginx.conf", "-e", "errors.log"]);
        Assert.True(SpinWait.SpinUntil(() => File.Exists(PathOf("nginx.pid")), TimeSpan.FromSeconds(30)), _server.Errors);
    }

    public string[] Entries => Directory.GetFiles(PathOf("store"), "*", SearchOption.AllDirectories);

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public string Url(string folder = "cache") => $"http://127.0.0.1:{_port}/{folder}";

    public override void Dispose()
    {
        _server.Kill();
        _server.Dispose();
        base.Dispose();
    }
}
