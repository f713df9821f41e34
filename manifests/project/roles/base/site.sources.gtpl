<% time_servers.eachWithIndex { server, index -> -%>
server <%= server %> iburst<%= index == 0 ? ' prefer' : '' %>
<% } -%>
