<LandXML>
<Units><Metric linearUnit="meter" angularUnit="grads" directionUnit="grads"/></Units>
<Survey>
<InstrumentSetup id="s" stationName="S" instrumentHeight="1.5" orientationAzimuth="0">
<InstrumentPoint>0 0 100</InstrumentPoint>
<Backsight circle="30" azimuth="50"><BacksightPoint name="B"/></Backsight>
</InstrumentSetup>
<ObservationGroup setupID="s">
<RawObservation horizAngle="80" zenithAngle="100" slopeDistance="50" targetHeight="2"><TargetPoint name="N">0 50</TargetPoint></RawObservation>
</ObservationGroup>
</Survey>
</LandXML>
