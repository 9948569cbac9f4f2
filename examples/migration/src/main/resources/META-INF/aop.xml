<!-- Part of AspectJ mode, with its agent. It goes when AspectJMode.Before goes. -->
<aspectj>
  <weaver options="-Xlint:ignore">
    <include within="migration.AspectJMode.*"/>
    <include within="org.springframework.transaction.aspectj.*"/>
  </weaver>
</aspectj>
