<% if (backends) { -%>
upstream <%= name %> {
    <%- backends.each { backend -> -%>
    server <%= backend %>;
    <%- } -%>
}

<% } -%>
server {
    listen <%= port %>;
    server_name <%= [name, *aliases].join(' ') %>;
    client_max_body_size <%= max_upload %>;

    location / {
        <%- if (backends) { -%>
        proxy_pass http://<%= name %>;
        proxy_set_header Host $host;
        <%- } else { -%>
        root <%= folder %>;
        try_files $uri $uri/ =404;
        <%- } -%>
    }
}
