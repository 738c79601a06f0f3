<?php
function test_navigation() {
	the_comments_navigation();
}

echo '<!doctype html><html lang="en"><head>';
wp_head();
echo '</head><body>';
the_post();
comments_template( 'nested' === test_setting( 'ownTheme' ) ? '/templates/comments.php' : '', true );
wp_footer();
