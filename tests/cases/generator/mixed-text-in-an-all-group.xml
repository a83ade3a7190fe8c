<r>one<q>Q</q>two<p>P</p>three</r>
