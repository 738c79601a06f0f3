<?php
/** Gives guests one of the theme's templates that has no comments. */

add_filter( 'single_template', fn( $template ) => is_user_logged_in() ? $template : get_404_template() );
