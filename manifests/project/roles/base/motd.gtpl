<%= name %> is a <%= stage %> host, and japply manages it.
<% if (stage == 'production') { -%>
Tell <%= contact %> before you change anything.
<% } -%>
