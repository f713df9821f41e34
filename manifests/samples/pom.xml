<project>
  <parent><version>3.2.0</version></parent>
  <!-- TEMPLATE:BEGIN
  <version>##VERSION##</version>
  -->
  <version>1.0.0</version>
  <!-- TEMPLATE:END -->
</project>
