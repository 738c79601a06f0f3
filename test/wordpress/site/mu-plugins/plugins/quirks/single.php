<?php
function test_heading( $count ) {
	return "<h2 class=own>$count Comments</h2>";
}

get_header();
the_post();
comments_template( '/templates/comments.php', true );
get_footer();
